"""The methods that correct a liquid's volume and density for temperature, one in each file, and its weighing."""
