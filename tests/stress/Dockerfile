# A host for scripts/chaos, which mounts the program into it: its libraries, Redis, and `ip`.
ARG BASE_IMAGE=debian:12-slim
FROM ${BASE_IMAGE}
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
       iproute2 libcpp-httplib0.11 libcsv3 libcurl4 libexpat1 libfmt9 libhiredis0.14 libhwy1 libsodium23 \
       libspdlog1.10 libssl3 libtbb12 libtomlplusplus3 libutf8proc2 libxlsxwriter4 libzip4 libzmq5 redis-server \
    && rm -rf /var/lib/apt/lists/*
