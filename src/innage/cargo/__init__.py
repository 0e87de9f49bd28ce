"""A cargo job. `parse` turns a `JobDocument` into a `Job`, and `calculate` turns that into a `JobReport`."""
