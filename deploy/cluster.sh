# shellcheck shell=bash
# The processes of a local cluster, for local-cluster and drill. Everything listens on loopback only.
# WHITHER_CLUSTER names the folder for its data and logs. WHITHER_PORT is the broker's port, and the next three follow.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
dir=${WHITHER_CLUSTER:-$root/whither-cluster}
port=${WHITHER_PORT:-19092}
broker=127.0.0.1:$port
rest=127.0.0.1:$((port + 3))
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
processes=(taskmanager-1 taskmanager-2 jobmanager broker)
read -ra java_options <<<"--add-opens=java.base/java.util=ALL-UNNAMED -XX:+UseSerialGC ${WHITHER_JAVA_OPTS:-}"

fail() {
  echo "$(basename "$0"): $1" >&2
  exit 1
}

# wait_for SECONDS WHAT COMMAND...
wait_for() {
  local deadline=$((SECONDS + $1)) what=$2
  shift 2
  until "$@"; do
    ((SECONDS < deadline)) || fail "gave up waiting for $what; the logs are in $dir."
    sleep 0.5
  done
}

build() {
  command -v curl >/dev/null || fail "curl is needed, and is not on the PATH."
  "$root/whither" --version >/dev/null
  if [[ ! $root/deploy/target/whither-flink.jar -nt $root/job/target/whither.jar ||
    -n $(find "$root/deploy/src/main" -newer "$root/deploy/target/whither-flink.jar" -print -quit) ]]; then
    echo "Building the jar for the cluster..."
    mvn -B -q -f "$root/pom.xml" -pl deploy -am -Dquick -Dmaven.test.skip package >"$root/target/deploy.log" 2>&1 ||
      fail "the build failed; see $root/target/deploy.log."
  fi
}

# What a Flink distribution would hold. Whither, Avro and the Kafka connector come only from the submitted jar.
flink_classpath() {
  find "$root/job/target/lib" -name '*.jar' |
    grep -E '/(flink-|log4j-|slf4j-|commons-|kryo|minlog|reflectasm|objenesis|javassist|snakeyaml-engine|snappy|lz4|frocksdb|async-prof)[^/]*$' |
    grep -vE '/flink-(avro|connector-kafka)' | paste -sd:
}

# A process counts only while its command line names this folder, since process IDs are reused.
running() {
  [[ -f $dir/$1.pid ]] && ps -ww -o args= -p "$(<"$dir/$1.pid")" | grep -qF -- "-Dwhither.log=$dir/$1.log"
}

stopped() { ! running "$1"; }

listening() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

# launch NAME JAVA-ARGUMENTS...
launch() {
  local name=$1
  shift
  nohup "$java" "${java_options[@]}" "-Dwhither.log=$dir/$name.log" \
    "-Dlog4j.configurationFile=$root/job/src/main/resources/log4j2.xml" "$@" >>"$dir/$name.out" 2>&1 </dev/null &
  echo $! >"$dir/$name.pid"
  disown
}

# halt NAME [SIGNAL]
halt() {
  if running "$1"; then
    kill "-${2:-TERM}" "$(<"$dir/$1.pid")"
    wait_for 60 "$1 to end" stopped "$1"
  fi
}

configure() {
  mkdir -p "$dir/conf" "$dir/tmp"
  cat >"$dir/conf/broker.properties" <<END
node.id=1
process.roles=broker,controller
listeners=PLAINTEXT://$broker,CONTROLLER://127.0.0.1:$((port + 1))
controller.listener.names=CONTROLLER
controller.quorum.voters=1@127.0.0.1:$((port + 1))
log.dirs=$dir/kafka
num.partitions=3
offsets.topic.num.partitions=1
offsets.topic.replication.factor=1
transaction.state.log.num.partitions=1
transaction.state.log.replication.factor=1
transaction.state.log.min.isr=1
END
  cat >"$dir/conf/config.yaml" <<END
jobmanager.rpc.address: 127.0.0.1
jobmanager.rpc.port: $((port + 2))
jobmanager.bind-host: 127.0.0.1
taskmanager.host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
rest.address: 127.0.0.1
rest.bind-address: 127.0.0.1
rest.port: $((port + 3))
web.submit.enable: false
io.tmp.dirs: $dir/tmp
web.tmpdir: $dir/tmp
heartbeat.interval: 2s
heartbeat.timeout: 20s
restart-strategy.type: exponential-delay
restart-strategy.exponential-delay.max-backoff: 5s
execution.checkpointing.dir: file://$dir/checkpoints
execution.checkpointing.savepoint-dir: file://$dir/savepoints
parallelism.default: 2
taskmanager.load-balance.mode: SLOTS
taskmanager.numberOfTaskSlots: 2
taskmanager.cpu.cores: 1
taskmanager.memory.task.heap.size: 768m
taskmanager.memory.task.off-heap.size: 0m
taskmanager.memory.framework.heap.size: 128m
taskmanager.memory.framework.off-heap.size: 128m
taskmanager.memory.managed.size: 256m
taskmanager.memory.network.min: 64m
taskmanager.memory.network.max: 64m
taskmanager.memory.jvm-metaspace.size: 256m
taskmanager.memory.jvm-overhead.min: 192m
taskmanager.memory.jvm-overhead.max: 192m
END
}

start_broker() {
  local classpath
  classpath=$(<"$root/deploy/target/broker.classpath")
  if [[ ! -f $dir/kafka/meta.properties ]]; then
    "$java" "${java_options[@]}" -cp "$classpath" kafka.tools.StorageTool format -t whither-local-cluster0 \
      -c "$dir/conf/broker.properties" >>"$dir/broker.out" 2>&1 || fail "the broker's folder could not be made; see $dir/broker.out."
  fi
  launch broker -Xmx512m -cp "$classpath" kafka.Kafka "$dir/conf/broker.properties"
  wait_for 90 "the broker" listening "$port"
}

# start_jobmanager [FLINK-OPTIONS...]
start_jobmanager() {
  launch jobmanager -Xmx512m -cp "$(flink_classpath)" org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint \
    --configDir "$dir/conf" "$@"
}

start_taskmanager() {
  launch "$1" -Xmx1g --add-modules=jdk.incubator.vector -cp "$(flink_classpath)" \
    org.apache.flink.runtime.taskexecutor.TaskManagerRunner --configDir "$dir/conf"
}

api() { curl -fsS --noproxy '*' --max-time 10 "http://$rest/$1" 2>/dev/null; }

answers() { api "$1" | grep -qE -- "$2"; }

start_cluster() {
  for taken in "$port" $((port + 1)) $((port + 2)) $((port + 3)); do
    ! listening "$taken" || fail "port $taken is in use. Stop what uses it, or set WHITHER_PORT."
  done
  configure
  start_jobmanager
  start_taskmanager taskmanager-1
  start_taskmanager taskmanager-2
  start_broker
  wait_for 120 "the TaskManagers" answers overview '"taskmanagers":2'
}

stop_cluster() {
  for name in "${processes[@]}"; do halt "$name" "$@"; done
}

# Flink's own command line.
flink() {
  FLINK_CONF_DIR=$dir/conf "$java" "${java_options[@]}" "-Dwhither.log=$dir/client.log" \
    "-Dlog4j.configurationFile=$root/job/src/main/resources/log4j2.xml" -cp "$(flink_classpath)" \
    org.apache.flink.client.cli.CliFrontend "$@"
}

# program CLASS ARGUMENTS...; runs a class of deploy/src.
program() {
  "$java" "${java_options[@]}" -cp "$root/deploy/target/classes:$root/job/target/whither.jar" "dev.whither.deploy.$1" "${@:2}"
}

tool() { program Tools "$@"; }

# submit FLINK-OPTIONS... -- SETTINGS...; prints the job's ID.
submit() {
  local options=()
  while [[ $1 != -- ]]; do options+=("$1") && shift; done
  shift
  flink run -d ${options[@]+"${options[@]}"} "$root/deploy/target/whither-flink.jar" \
    --set "kafka.servers=$broker" --set kafka.input=detections --set kafka.places=whither.places "$@" >"$dir/submit.out" 2>&1 ||
    fail "the job was refused: $(grep -m1 -A1 'ProgramInvocationException' "$dir/submit.out" | head -1 | sed 's/.*caused an error: //')"
  grep -oE '[0-9a-f]{32}' "$dir/submit.out" | tail -1
}

# stop_job ID [FLINK-OPTIONS...]; prints the savepoint's path.
stop_job() {
  local job=$1
  shift
  flink stop "$@" "$job" >"$dir/stop.out" 2>&1 || fail "the job could not be stopped; see $dir/stop.out."
  sed -n 's/^Savepoint completed. Path: //p' "$dir/stop.out"
}
