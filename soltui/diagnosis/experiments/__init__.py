"""Put the guessed causes to the test, by evaluating a live model and by solving it again."""
