# The image for the Kubernetes CronJob in jobs/. UNTRIED: it has not been built, for want of a container engine.
#
#   mvn package && mkdir image && tar -xzf target/tailrace-*-linux-amd64.tar.gz -C image --strip-components=1
#   podman build -t tailrace:${project.version} image
FROM eclipse-temurin:25-jre

RUN useradd --create-home --uid 10001 tailrace
COPY . /opt/tailrace
USER 10001
WORKDIR /home/tailrace
ENV XDG_CACHE_HOME=/home/tailrace/.cache

# Proves the image, and leaves the archive of classes that makes each start quick.
RUN /opt/tailrace/bin/tailrace demo --out /tmp/demo && rm -rf /tmp/demo

ENTRYPOINT ["/opt/tailrace/bin/tailrace"]
CMD ["--help"]
