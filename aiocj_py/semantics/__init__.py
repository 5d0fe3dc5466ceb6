"""What programs mean: values, the paper's two transition systems, and the verifier."""
