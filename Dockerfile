# One image for every role. Its arguments are those of the bewley command:
#
#   docker run bewley:1.0.0 serve locator --method wave-timing

# The tags name Ubuntu 24.04. Without that they move to each new release of Ubuntu, whose tools differ.
FROM maven:3.9-eclipse-temurin-21-noble AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -pl cli -am package

FROM eclipse-temurin:21-jre-noble
COPY --from=build /source/cli/target/lib /opt/bewley/lib
COPY --from=build /source/cli/target/bewley-cli.jar /source/bewley /opt/bewley/
# wavelet-ann keeps the networks that it trains here. A new volume takes this owner.
RUN mkdir /var/cache/bewley && chown 10001:10001 /var/cache/bewley
ENV BEWLEY_CACHE=/var/cache/bewley
ENV PATH=/opt/bewley:$PATH
# The default heap is a quarter of the container's memory.
ENV JAVA_OPTS="-XX:MaxRAMPercentage=65"
# A number, so that Kubernetes can verify that it is not root.
USER 10001:10001
WORKDIR /tmp
# The API or the health probes; metrics.
EXPOSE 8080 9464
ENTRYPOINT ["/opt/bewley/bewley"]
CMD ["--help"]
