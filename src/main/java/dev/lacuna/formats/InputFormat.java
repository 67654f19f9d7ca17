package dev.lacuna.formats;

import dev.lacuna.problem.Named;

/** What a body holds. */
enum InputFormat implements Named {
    JSON,
    CSV,
    XLSX,
    MTX,
    PDB,
    MMCIF,
    PAIRS,
    SIGNS
}
