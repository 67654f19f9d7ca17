package dev.lacuna.jobs;

import java.util.List;
import java.util.UUID;
import org.springframework.data.repository.Repository;

/** The searches among shares. */
interface ShareRepository extends Repository<Share, String> {

    List<Share> findByJobId(UUID jobId);

    List<Share> findByRunningTrue();
}
