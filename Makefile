VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
# Tests and linters build as the binary does, so the dependencies compile once.
# nomsgpack leaves out a codec of Gin that is never used.
export CGO_ENABLED = 0
TAGS := -tags nomsgpack
BUILD := go build $(TAGS) -ldflags '-s -w -X main.version=$(VERSION)'
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

# Tests and benchmarks make, and afterwards drop, databases of their own on these servers.
TEST_DATABASE_URL ?= mysql://root@127.0.0.1:3306/
TEST_REDIS_URL ?= redis://127.0.0.1:6379
EMBEDDED := TEST_DATABASE_URL= TEST_REDIS_URL=
SERVERS := TEST_DATABASE_URL='$(TEST_DATABASE_URL)' TEST_REDIS_URL='$(TEST_REDIS_URL)'
# Go's own limit, ten minutes a package, is too near on a slow machine.
TEST := go test -timeout 30m $(TAGS)
# The image decoders use no server and start no goroutine, and the race detector slows them tenfold.
ON_SERVERS = $(shell go list ./... | grep -v /server/photo)
FUZZ_TIME ?= 3s

# Each tool is pinned in a module of its own, so that `make run` never downloads it.
tool = go tool -modfile=scripts/tools/$(1)/go.mod
GOFMT = "$$(go env GOROOT)/bin/gofmt"
NPM := npm --prefix gen/typescript
BUNDLE := $(call tool,bundle) esbuild --bundle --format=esm --target=es2022 --log-level=warning
NODE_MODULES := gen/typescript/node_modules/.package-lock.json

.PHONY: help run demo build dist test test-servers test-all test-faults test-s3 test-browser test-proxies test-caldav test-sdk test-upgrade test-compat fuzz lint generate generate-go generate-js compat bench bench-crowds bench-export bench-growth bench-import bench-reminders bench-replica bench-screens

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' Makefile

run: build ## Build and serve on http://localhost:3000
	bin/taskwell serve

demo: build ## The same, with the example app of docs/example
	PRESET=app STATIC_DIR=docs/example bin/taskwell serve

build: ## Build bin/taskwell
	$(BUILD) -o bin/taskwell ./cmd/taskwell

dist: ## Build static binaries for PLATFORMS into dist/
	@set -e; for platform in $(PLATFORMS); do \
		export GOOS=$${platform%/*} GOARCH=$${platform#*/}; \
		file=dist/taskwell-$(VERSION)-$$GOOS-$$GOARCH$$(go env GOEXE); \
		echo $$file; $(BUILD) -trimpath -o $$file ./cmd/taskwell; \
	done

test: ## Test on the embedded store; needs only Go
	$(EMBEDDED) $(TEST) ./...

test-servers: ## Test on MySQL or MariaDB and Redis
	$(SERVERS) $(TEST) -count=1 $(ON_SERVERS)

test-all: ## The same, with the race detector
	$(SERVERS) CGO_ENABLED=1 $(TEST) -race -count=1 $(ON_SERVERS)

test-faults: ## Break things under the real binary; also needs redis-server
	$(SERVERS) $(TEST),faults -count=1 -p 1 ./scripts/faults ./store ./store/cache ./cmd/taskwell

test-s3: ## Test attachments in the bucket at TEST_S3_URL, on the embedded store
	$(EMBEDDED) $(TEST),faults,s3 -count=1 -run '^TestS3' ./scripts/faults

test-browser: $(NODE_MODULES) ## Test the pages and the example app in Chromium; also needs Node
	$(EMBEDDED) $(TEST),browser -count=1 ./server/pages

test-proxies: $(NODE_MODULES) ## Test behind nginx and Caddy; also needs Chromium and Node
	$(EMBEDDED) $(TEST),proxies -count=1 ./scripts/proxies

test-caldav: ## Test CalDAV with vdirsyncer, todoman, python3-caldav and tsdav; needs the first three and Node
	npm --prefix scripts/caldav/testdata ci --no-audit --no-fund
	$(EMBEDDED) $(TEST),caldav -count=1 ./scripts/caldav

test-sdk: $(NODE_MODULES) ## Test the SDKs and the examples in docs/, today's and the released ones; needs Node
	$(EMBEDDED) $(TEST),sdk -count=1 ./scripts/sdk
	$(SERVERS) $(TEST),sdk -count=1 -skip Released ./scripts/sdk

test-upgrade: ## Test this binary on the data of every release, on both deployments
	$(SERVERS) $(TEST),upgrade -count=1 -parallel 8 ./scripts/upgrade

test-compat: ## Test that each check of make compat can fail
	$(TEST),compat -count=1 ./scripts/compat

fuzz: ## Run every fuzz test for FUZZ_TIME
	$(EMBEDDED) scripts/fuzz.sh $(FUZZ_TIME) $(TAGS)

lint: $(NODE_MODULES) ## Lint the Go, the TypeScript, the example app and the contract, and type-check
	go vet $(TAGS),browser,caldav,compat,faults,proxies,s3,sdk,upgrade ./...
	$(call tool,lint) golangci-lint run
	$(NPM) run typecheck
	$(NPM) run lint
	$(NPM) run lint:example
	$(NPM) run lint:spec

generate: generate-go generate-js ## Regenerate gen/ from openapi.yaml; needs Node

generate-go: ## Regenerate only the Go code
	cp openapi.yaml gen/api/openapi.gen.yaml
	$(call tool,codegen) oapi-codegen -config gen/api/codegen.yaml openapi.yaml
	@# The generator has no hooks for these. gen/api/query.go and reply.go give the reasons.
	$(GOFMT) -w -r 'runtime.BindQueryParameterWithOptions(s, e, r, n, c.Request.URL.Query(), t, o) -> bindQuery(c, s, e, r, n, t, o)' gen/api/api.gen.go
	$(GOFMT) -w -r 'runtime.JSONMarshalWrite(&buf, r) -> encodeReply(&buf, r)' gen/api/api.gen.go
	$(GOFMT) -w -r 'buf.WriteTo(w) -> sendReply(w, &buf)' gen/api/api.gen.go
	$(call tool,codegen) oapi-codegen -config gen/client/codegen.yaml openapi.yaml

generate-js: $(NODE_MODULES) ## Regenerate only the TypeScript and the bundles
	$(NPM) run generate
	$(BUNDLE) gen/typescript/src/index.ts --outfile=gen/sdk/taskwell.gen.js \
		--banner:js='// Generated by make generate. Do not edit. Taskwell with openapi-fetch, both under the MIT licence.'
	$(NPM) run generate:types
	$(BUNDLE) gen/typescript/example/preact.js --outfile=docs/example/vendor/preact.gen.js --minify \
		--banner:js='// Generated by make generate. Do not edit. Preact (MIT licence) and htm (Apache 2.0), by Jason Miller and others.'

compat: ## Fail on what breaks a release, or BASE=<commit>: the contract, Go names, migrations
	go run $(TAGS) ./scripts/compat $(BASE)

STORES ?= embedded mariadb mysql

bench: build ## Compare with a bare handler, on each of STORES; needs wrk
	$(BUILD) -o bin/bench ./scripts/bench
	$(SERVERS) STORES='$(STORES)' scripts/bench/on-stores.sh bin/bench $(BENCH)

bench-screens: ## Time an app's screens for a user with 20,000 of 300,000 tasks
	$(MAKE) bench BENCH='-screens $(BENCH)'

bench-crowds: ## Have 16 write to a project of 50, and 2,000 follow event streams
	$(MAKE) bench BENCH='-crowds $(BENCH)'

bench-growth: ## Compare 100,000 with 1,000,000 tasks
	$(MAKE) bench BENCH='-growth $(BENCH)'

bench-import: ## Import 10,000 and 100,000 tasks while another user writes
	$(MAKE) bench BENCH='-import 100000 $(BENCH)'

bench-reminders: ## Fire 10,000 reminders at once, with 1,000,000 waiting
	$(MAKE) bench BENCH='-reminders 1000000 $(BENCH)'

bench-export: ## Export an account as it grows to 500,000 tasks
	$(MAKE) bench BENCH='-export 500000 $(BENCH)'

bench-replica: build $(NODE_MODULES) ## Open and edit a Replica of 10,000 tasks; needs Node and Chromium
	TASKWELL_BIN=$(CURDIR)/bin/taskwell $(NPM) run --silent bench

$(NODE_MODULES): gen/typescript/package-lock.json
	$(NPM) ci
