"""Sequence diagrams: a program or a trace becomes one model, which is written as Mermaid or as SVG."""
