# The build runs on the builder's own platform and cross-compiles for the target.
FROM --platform=$BUILDPLATFORM golang:1.26-alpine AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS
ARG TARGETARCH
ARG VERSION=dev
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -tags nomsgpack -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /out/taskwell ./cmd/taskwell \
 && mkdir /out/data

# Certificates, time zones and a non-root user; no shell.
FROM gcr.io/distroless/static-debian13:nonroot
COPY --from=build /out/taskwell /usr/local/bin/taskwell
# A new volume takes its owner from this folder.
COPY --from=build --chown=65532:65532 /out/data /data
USER 65532:65532
ENV HOST=0.0.0.0 DATA_DIR=/data
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=6s --start-period=60s CMD ["taskwell", "health"]
ENTRYPOINT ["taskwell"]
CMD ["serve"]
