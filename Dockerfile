# The runtime needs glibc for OpenBLAS, and bash for the health check.
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY examples examples
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dmaven.test.skip=true package
RUN java -Djarmode=tools -jar target/lacuna.jar extract --layers --destination layers

FROM ${RUNTIME_IMAGE}
# OpenBLAS is unpacked into the user's home when it is first loaded.
RUN useradd --uid 10001 --user-group --create-home lacuna && install -d -o lacuna -g lacuna /data
WORKDIR /app
COPY --from=build /build/layers/dependencies/ ./
COPY --from=build /build/layers/application/ ./
USER 10001:10001

# A trial start fails the build unless OpenBLAS loads, and leaves an archive of classes that shortens every later start.
RUN java -XX:ArchiveClassesAtExit=/home/lacuna/classes.jsa -Xlog:cds=off -Dspring.context.exit=onRefresh \
        -jar lacuna.jar --lacuna.linear-algebra=openblas --lacuna.data-dir=/tmp/trial \
    && rm -r /tmp/trial

# The service refuses this address without LACUNA_API_KEYS or LACUNA_ALLOW_ANONYMOUS.
ENV SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080 LACUNA_DATA_DIR=/data
# The rest of the container's memory is for OpenBLAS's work space, which lies outside the heap.
ENV JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=55"
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=8s --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$SERVER_PORT && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200'"]
ENTRYPOINT ["java", "-XX:SharedArchiveFile=/home/lacuna/classes.jsa", "-XX:+UseG1GC", "-jar", "lacuna.jar"]
