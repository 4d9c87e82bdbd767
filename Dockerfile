# One image for each service: docker build --build-arg SERVICE=gateway -t mailyard/gateway:0.2.0 .
# Without the argument, all services in one JVM. These images hold no PostgreSQL, Redis or Kafka.
# One container with those too, for CI: docker build --target all-in-one -t mailyard/all-in-one:0.2.0 .

FROM maven:3.9.11-eclipse-temurin-17-noble AS sources
WORKDIR /src
COPY . .

FROM eclipse-temurin:25.0.1_8-jre-noble AS runtime

FROM sources AS package
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn -B -ntp -pl dist -am -Dquick -Dmaven.test.skip=true -Dquarkus.build.skip package
RUN mkdir /opt/mailyard && tar -xzf dist/target/mailyard-*.tar.gz --strip-components=1 -C /opt/mailyard

FROM runtime AS all-in-one
# PostgreSQL refuses a user who has no name.
RUN useradd --uid 10001 --create-home --home-dir /var/lib/mailyard mailyard && ln -s /opt/mailyard/bin/mailyard /usr/local/bin/ \
    && install -d -o 10001 /var/cache/mailyard
COPY --from=package /opt/mailyard /opt/mailyard
USER 10001
WORKDIR /var/lib/mailyard
ENV MAILYARD_DATA=/var/lib/mailyard/data
ENV MAILYARD_CACHE=/var/cache/mailyard
RUN mailyard prepare
EXPOSE 8080 2525 2587 2143
HEALTHCHECK --interval=5s --timeout=10s --start-period=3m CMD ["mailyard", "status"]
ENTRYPOINT ["mailyard"]
CMD ["up", "--bind", "0.0.0.0"]

# This stage does not depend on SERVICE, so all images share one run of Maven.
FROM sources AS build
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn -B -ntp -pl services/standalone,launcher -am -Dquick -Dmaven.test.skip=true package
# Runs Mailyard once, and so lists the classes that it loads.
RUN MAILYARD_NO_BUILD=1 ./mailyard prepare

# The last stage is the default target.
FROM runtime AS service
RUN install -d -o 10001 -g 10001 /var/lib/mailyard/blobs
ARG SERVICE=standalone
# The libraries change least, so they have a layer of their own.
COPY --from=build /src/services/${SERVICE}/target/quarkus-app/lib /opt/mailyard/lib
COPY --from=build /src/services/${SERVICE}/target/quarkus-app/app /opt/mailyard/app
COPY --from=build /src/services/${SERVICE}/target/quarkus-app/quarkus /opt/mailyard/quarkus
COPY --from=build /src/services/${SERVICE}/target/quarkus-app/quarkus-run.jar /opt/mailyard/
# An archive of those classes that this service has, from which it starts sooner.
COPY --from=build /src/target/start-cache/standalone.classlist /opt/mailyard/classes.txt
RUN ["java", "-Xshare:dump", "-XX:SharedClassListFile=/opt/mailyard/classes.txt", "-XX:SharedArchiveFile=/opt/mailyard/classes.jsa", \
    "-Xlog:cds=off", "-cp", "/opt/mailyard/quarkus-run.jar"]

# A number, so that Kubernetes can tell that it is not root. Only /tmp and the blob folder are written to.
USER 10001:10001
WORKDIR /tmp

# Bash speaks TCP by itself, so the check needs no HTTP client in the image.
HEALTHCHECK --interval=5s --timeout=5s --start-period=3m \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/${MAILYARD_MANAGEMENT_PORT:-9090} && printf 'GET /q/health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [ $status = 200 ]"]

# Names are cached for 5 seconds by gRPC and by the JDK, since the replicas behind them come and go.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=65", "-XX:+ExitOnOutOfMemoryError", "--enable-native-access=ALL-UNNAMED", \
    "-Dnetworkaddress.cache.ttl=5", "-Dsun.net.inetaddr.ttl=5", "-XX:SharedArchiveFile=/opt/mailyard/classes.jsa", "-jar", "/opt/mailyard/quarkus-run.jar"]
