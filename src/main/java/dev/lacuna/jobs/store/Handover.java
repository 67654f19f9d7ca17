package dev.lacuna.jobs.store;

import dev.lacuna.jobs.codec.Part;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The latest value of each kind that this node has stored for good, for the one reader who is likely to come next: a
 * problem's worker, or a result's client. It holds no memory, since the collector may take a value at any time.
 */
final class Handover {
    private record Offer(UUID job, WeakReference<Object> value) {}

    private final Map<Part<?>, Offer> latest = new ConcurrentHashMap<>();

    <T> void offer(UUID job, Part<T> part, T value) {
        latest.put(part, new Offer(job, new WeakReference<>(value)));
    }

    @SuppressWarnings("unchecked") // A part is offered only values of its type.
    <T> Optional<T> take(UUID job, Part<T> part) {
        Offer offer = latest.get(part);
        return offer != null && offer.job().equals(job) && latest.remove(part, offer)
                ? Optional.ofNullable((T) offer.value().get())
                : Optional.empty();
    }
}
