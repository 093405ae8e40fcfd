# micromamba create -y -f environment.yml, or: conda env create -f environment.yml
# pip adds gearmill and its other dependencies. A test keeps these versions in step with pyproject.toml.
name: gearmill
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - jupyter
  - matplotlib>=3.10
  - nbconvert>=7.16
  - papermill>=2.6
  - pint>=0.24.4
  - scipy>=1.11
  - sympy>=1.13
  - pip
  - pip:
      - -e .
