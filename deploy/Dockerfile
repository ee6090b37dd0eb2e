# Flink with the job jar, and the weir command beside it. From the project's root:
#   docker build -f deploy/Dockerfile -t weir:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -pl deploy/distribution -am package \
    && mkdir /opt/weir \
    && tar -xzf deploy/distribution/target/weir-*.tar.gz -C /opt/weir --strip-components=1 --exclude=weir-job.jar

FROM flink:2.2.1-java17
USER root
COPY --from=build /opt/weir /opt/weir
COPY --from=build /src/deploy/job-jar/target/weir-job.jar /opt/flink/usrlib/weir-job.jar
# env.java.opts.all stays as Flink ships it, since it opens the packages that Flink needs.
RUN ln -s /opt/weir/bin/weir /usr/local/bin/weir \
    && install -d -o flink -g flink /var/lib/weir \
    && printf '\n%s\n' 'env.java.opts.taskmanager: --add-modules=jdk.incubator.vector' >> /opt/flink/conf/config.yaml
USER flink
EXPOSE 6123 8081 9249
