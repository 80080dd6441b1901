"""A closed-loop replay of recorded homes through the real integration."""
