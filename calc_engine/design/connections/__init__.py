"""The types of joint that a design can use."""
