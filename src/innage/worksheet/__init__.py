"""The parts that every calculator is made of: numbers, fields, the worksheet and the `Calculation`."""
