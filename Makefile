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
FUZZ_TIME ?= 3s

# Each tool is pinned in a module of its own, so that `make run` never downloads it.
tool = go tool -modfile=scripts/tools/$(1)/go.mod
NPM := npm --prefix gen/typescript
NODE_MODULES := gen/typescript/node_modules/.package-lock.json

.PHONY: help run build dist test test-servers test-all test-faults test-s3 test-browser test-proxies test-sdk test-upgrade test-compat fuzz lint generate generate-go compat bench bench-growth bench-reminders

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' Makefile

run: build ## Build and serve on http://localhost:3000
	bin/taskwell serve

build: ## Build bin/taskwell
	$(BUILD) -o bin/taskwell ./cmd/taskwell

dist: ## Build static binaries for PLATFORMS into dist/
	@set -e; for platform in $(PLATFORMS); do \
		export GOOS=$${platform%/*} GOARCH=$${platform#*/}; \
		file=dist/taskwell-$(VERSION)-$$GOOS-$$GOARCH$$(go env GOEXE); \
		echo $$file; $(BUILD) -trimpath -o $$file ./cmd/taskwell; \
	done

test: ## Test on the embedded store; needs only Go
	$(EMBEDDED) go test $(TAGS) ./...

test-servers: ## Test on MySQL or MariaDB and Redis
	$(SERVERS) go test $(TAGS) -count=1 ./...

test-all: ## The same, with the race detector
	$(SERVERS) CGO_ENABLED=1 go test $(TAGS) -race -count=1 ./...

test-faults: ## Break things under the real binary; also needs redis-server
	$(SERVERS) go test $(TAGS),faults -count=1 -p 1 ./scripts/faults ./store ./store/cache ./cmd/taskwell

test-s3: ## Test attachments in the bucket at TEST_S3_URL, on the embedded store
	$(EMBEDDED) go test $(TAGS),faults,s3 -count=1 -run '^TestS3' ./scripts/faults

test-browser: ## Test the pages in Chromium
	$(EMBEDDED) go test $(TAGS),browser -count=1 ./server/pages

test-proxies: $(NODE_MODULES) ## Test behind nginx and Caddy; also needs Chromium and Node
	$(EMBEDDED) go test $(TAGS),proxies -count=1 ./scripts/proxies

test-sdk: $(NODE_MODULES) ## Test the SDKs and the examples in docs/, today's and the released ones; needs Node
	$(EMBEDDED) go test $(TAGS),sdk -count=1 ./scripts/sdk
	$(SERVERS) go test $(TAGS),sdk -count=1 -skip Released ./scripts/sdk

test-upgrade: ## Test this binary on the data of every release, on both deployments
	$(SERVERS) go test $(TAGS),upgrade -count=1 -parallel 8 ./scripts/upgrade

test-compat: ## Test that each check of make compat can fail
	go test $(TAGS),compat -count=1 ./scripts/compat

fuzz: ## Run every fuzz test for FUZZ_TIME
	$(EMBEDDED) scripts/fuzz.sh $(FUZZ_TIME) $(TAGS)

lint: $(NODE_MODULES) ## Lint the Go, the TypeScript and the contract, and type-check
	go vet $(TAGS),browser,compat,faults,proxies,s3,sdk,upgrade ./...
	$(call tool,lint) golangci-lint run
	$(NPM) run typecheck
	$(NPM) run lint
	$(NPM) run lint:spec

generate: generate-go $(NODE_MODULES) ## Regenerate gen/ from openapi.yaml; needs Node
	$(NPM) run generate

generate-go: ## Regenerate only the Go code
	cp openapi.yaml gen/api/openapi.gen.yaml
	$(call tool,codegen) oapi-codegen -config gen/api/codegen.yaml openapi.yaml
	$(call tool,codegen) oapi-codegen -config gen/client/codegen.yaml openapi.yaml

compat: ## Fail on what breaks a release, or BASE=<commit>: the contract, Go names, migrations
	go run $(TAGS) ./scripts/compat $(BASE)

bench: build ## Compare with a bare handler, on both deployments; needs wrk
	go run ./scripts/bench $(BENCH)
	go run ./scripts/bench $(BENCH) -mysql '$(TEST_DATABASE_URL)' -redis '$(TEST_REDIS_URL)'

bench-growth: ## Compare 100,000 with 1,000,000 tasks
	$(MAKE) bench BENCH='-growth $(BENCH)'

bench-reminders: ## Fire 10,000 reminders at once, with 1,000,000 waiting
	$(MAKE) bench BENCH='-reminders 1000000 $(BENCH)'

$(NODE_MODULES): gen/typescript/package-lock.json
	$(NPM) ci
