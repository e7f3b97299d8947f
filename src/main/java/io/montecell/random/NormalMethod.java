package io.montecell.random;

/** How uniform bits become normal draws. */
public enum NormalMethod {
  ZIGGURAT,
  INVERSE,
  BOXMULLER,
  POLAR
}
