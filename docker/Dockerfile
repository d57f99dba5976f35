ARG BUILD_IMAGE=maven:3-eclipse-temurin-25
ARG JAVA_IMAGE=eclipse-temurin:25-jre

FROM ${BUILD_IMAGE} AS build
COPY . /src
RUN cd /src && mvn -B -q -Dmaven.test.skip=true -Dpackages.skip=true package

FROM ${JAVA_IMAGE}
COPY bin/lcd-agent /usr/local/bin/
COPY --from=build /src/agent/target/lcd-agent.jar /usr/local/lib/lcd-agent/
COPY --from=build /src/agent/target/lib /usr/local/lib/lcd-agent/lib
RUN lcd-agent warm-up && install -d -o 10001 -g 10001 /var/lib/lcd-agent
USER 10001:10001
ENV STATE_DIRECTORY=/var/lib/lcd-agent
ENTRYPOINT ["lcd-agent"]
CMD ["run"]
