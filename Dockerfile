# One image for every role of docker-compose.yml. The base must be Debian 12.
ARG BASE_IMAGE=debian:12-slim

FROM ${BASE_IMAGE} AS build
# "yes" takes build/flexvrp from the checkout, built on Debian 12, in place of compiling.
ARG PREBUILT=no
WORKDIR /source
COPY scripts/install scripts/install
RUN [ "$PREBUILT" = yes ] || scripts/install build
COPY . .
RUN if [ "$PREBUILT" = yes ]; then cp build/flexvrp /flexvrp; \
    else cmake -G Ninja -B /build && cmake --build /build --target flexvrp --parallel "$(nproc)" \
         && install -s /build/flexvrp /flexvrp; fi

FROM ${BASE_IMAGE}
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
       ca-certificates libcpp-httplib0.11 libcsv3 libcurl4 libexpat1 libfmt9 libhiredis0.14 libhwy1 \
       libsodium23 libspdlog1.10 libssl3 libtbb12 libtomlplusplus3 libutf8proc2 libxlsxwriter4 libzip4 libzmq5 \
       redis-server tzdata \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home flexvrp \
    && install -d -o flexvrp -m 700 /data /secrets/redis /secrets/coordinator /secrets/worker
COPY docker/role /usr/local/bin/role
COPY --from=build /flexvrp /usr/local/bin/flexvrp
USER 10001
CMD ["flexvrp", "--help"]
