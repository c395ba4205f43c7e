/** What the local cluster and the drill need to ask of Kafka and Flink. */
@ApiStatus.Internal
package dev.whither.deploy;

import org.jetbrains.annotations.ApiStatus;
