ARG BUILD_IMAGE=maven:3-eclipse-temurin-25
ARG JAVA_IMAGE=eclipse-temurin:25-jre

FROM ${BUILD_IMAGE} AS build
RUN apt-get -qq update && apt-get -qq install -y --no-install-recommends tini
COPY . /src
RUN cd /src && mvn -B -q -Dmaven.test.skip=true -Dpackages.skip=true package

FROM ${JAVA_IMAGE}
COPY --from=build /usr/bin/tini-static /usr/local/bin/tini
COPY --from=build /usr/share/doc/tini/copyright /usr/share/doc/tini/
COPY bin/lcd-agent /opt/lcd-agent/bin/
COPY --from=build /src/agent/target/lcd-agent.jar /opt/lcd-agent/lib/lcd-agent/
COPY --from=build /src/agent/target/lib /opt/lcd-agent/lib/lcd-agent/lib
ENV PATH=/opt/lcd-agent/bin:$PATH
RUN lcd-agent warm-up && install -d -o 10001 -g 10001 /var/lib/lcd-agent
USER 10001:10001
ENV STATE_DIRECTORY=/var/lib/lcd-agent
# Tini reaps the processes that a command leaves behind, and passes on signals and the exit status.
# With -s it also does so, and prints no warning, under the engine's own init.
ENTRYPOINT ["/usr/local/bin/tini", "-s", "--", "lcd-agent"]
CMD ["run"]
