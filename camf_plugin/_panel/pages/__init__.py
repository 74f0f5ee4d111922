"""The pages that gather a plan's inputs."""
