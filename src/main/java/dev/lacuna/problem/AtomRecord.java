package dev.lacuna.problem;

/** What a structure file says of one point. A text that the file leaves out is empty. */
public record AtomRecord(
        String name,
        String residue,
        int residueNumber,
        String insertionCode,
        String chain,
        String element,
        boolean hetero) {}
