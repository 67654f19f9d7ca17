package dev.lacuna.families.stochastic.model;

/**
 * The few cells of a {@link SeedTable} that hold a large share of their lines.
 *
 * @param columns for each row, the columns of its heavy cells
 * @param values their values in the seed, with their signs
 */
public record HeavyCells(int[][] columns, double[][] values) {}
