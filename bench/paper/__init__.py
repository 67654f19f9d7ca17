"""The experiments of Aragón Artacho, Borwein and Tam, one a file, beside their published figures."""
