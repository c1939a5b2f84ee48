FROM --platform=$BUILDPLATFORM golang:1.26-alpine AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH
ARG VERSION
RUN CGO_ENABLED=0 GOARCH=$TARGETARCH GOARM=7 \
    go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /coilwatch ./cmd/server

# The binary is static. Alpine adds CA certificates, a shell, and wget for the health check.
FROM alpine:3.22
RUN apk add --no-cache ca-certificates \
    && addgroup -g 10502 coilwatch \
    && adduser -D -H -u 10502 -G coilwatch -h /coilwatch -s /sbin/nologin coilwatch \
    && mkdir -m 700 /coilwatch \
    && chown coilwatch:coilwatch /coilwatch
COPY --from=build /coilwatch /usr/local/bin/coilwatch
USER 10502:10502
# Every command finds site.yaml and data/ here by default.
WORKDIR /coilwatch
VOLUME /coilwatch
EXPOSE 8080
# HTTPS is tried first because a TLS server logs each plain request, and a plain one logs nothing.
HEALTHCHECK --start-period=5m \
    CMD wget -q -Y off -O /dev/null --no-check-certificate https://127.0.0.1:8080/healthz 2>/dev/null \
    || wget -q -Y off -O /dev/null http://127.0.0.1:8080/healthz
ENTRYPOINT ["coilwatch"]
CMD ["serve", "--listen", ":8080"]
