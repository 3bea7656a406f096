"""Side-by-side benchmarks against stock VTK. Run them through Scripts/bench."""
