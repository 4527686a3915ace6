"""The hand methods: joints, sections and the force polygon."""
