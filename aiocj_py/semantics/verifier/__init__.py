"""The verifier: searches both transition systems for a breach of the paper's theorems."""
