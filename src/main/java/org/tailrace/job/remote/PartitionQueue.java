package org.tailrace.job.remote;

import java.util.Optional;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.integration.partition.StepExecutionRequest;
import org.springframework.integration.channel.QueueChannel;
import org.springframework.integration.jdbc.store.JdbcChannelMessageStore;
import org.springframework.integration.jdbc.store.channel.PostgresChannelMessageStoreQueryProvider;
import org.springframework.integration.store.MessageGroupQueue;
import org.springframework.messaging.support.GenericMessage;
import org.tailrace.model.Build;
import org.tailrace.store.Store;

/** The channel from a run to its workers. It is a table of the store, so no broker is needed. */
final class PartitionQueue {
    private final Store store;
    private final QueueChannel channel;

    PartitionQueue(Store store) {
        this.store = store;
        JdbcChannelMessageStore messages = new JdbcChannelMessageStore(store.dataSource());
        messages.setChannelMessageStoreQueryProvider(new PostgresChannelMessageStoreQueryProvider());
        // A worker sees only the requests of its own build.
        messages.setRegion(Build.id());
        messages.addAllowedPatterns(StepExecutionRequest.class.getName());
        messages.afterPropertiesSet();
        channel = new QueueChannel(new MessageGroupQueue(messages, "partitions"));
    }

    void send(String stepName, StepExecution partition) {
        channel.send(new GenericMessage<>(new StepExecutionRequest(stepName, partition.getId())));
    }

    /** Takes a request and claims its partition in one transaction, so that a request is never lost between the two. */
    Optional<StepExecutionRequest> claimNext() {
        return store.inTransaction(() -> {
            Optional<StepExecutionRequest> request =
                    Optional.ofNullable(channel.receive(0)).map(message -> (StepExecutionRequest) message.getPayload());
            request.ifPresent(claimed -> store.workers().claim(claimed.getStepExecutionId()));
            return request;
        });
    }
}
