"""Running a calculator many times: batches, look-up tables and the published figures."""
