VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
LDFLAGS := -s -w -X main.version=$(VERSION)
TEST_DATABASE_URL ?= mysql://root@127.0.0.1:3306/
TEST_REDIS_URL ?= redis://127.0.0.1:6379
SERVICES := TEST_DATABASE_URL='$(TEST_DATABASE_URL)' TEST_REDIS_URL='$(TEST_REDIS_URL)'

# Each tool is pinned in a module of its own, so that `make run` never downloads it.
tool = go tool -modfile=scripts/tools/$(1)/go.mod

.PHONY: run build test test-all generate generate-go lint

run: build ## Build and serve on http://localhost:3000
	bin/taskwell serve

build: ## Build bin/taskwell
	CGO_ENABLED=0 go build -ldflags '$(LDFLAGS)' -o bin/taskwell ./cmd/taskwell

test: ## Test on the embedded store; needs only Go
	TEST_DATABASE_URL= TEST_REDIS_URL= go test ./...

test-all: ## Test on MySQL or MariaDB and Redis, with the race detector
	$(SERVICES) go test -race -count=1 ./...

generate: generate-go ## Regenerate gen/ from openapi.yaml

generate-go:
	cp openapi.yaml gen/api/openapi.gen.yaml
	$(call tool,codegen) oapi-codegen -config gen/api/codegen.yaml openapi.yaml
	$(call tool,codegen) oapi-codegen -config gen/client/codegen.yaml openapi.yaml

lint: ## Run go vet and golangci-lint
	go vet -tags browser,faults,sdk ./...
	$(call tool,lint) golangci-lint run
