"""The experiment of Nesmachnow et al. (2020), on instances rebuilt by its recipe."""
