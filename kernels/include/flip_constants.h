// FLIP's numbers, for the kernels and the host alike. Those that no other source is given for are
// from Andersson et al., "FLIP: A Difference Evaluator for Alternating Images" (2020).
#ifndef HALFRES_FLIP_CONSTANTS_H
#define HALFRES_FLIP_CONSTANTS_H

// The sRGB curve, from IEC 61966-2-1: straight up to the toe, and a power from there.
#define SRGB_TOE 0.04045F
#define SRGB_TOE_SLOPE 12.92F
#define SRGB_OFFSET 0.055F
#define SRGB_GAIN 1.055F
#define SRGB_POWER 2.4F

// The rows of the matrix from linear sRGB to CIE XYZ, each divided by the white's value, so that
// grey has three equal values; and of its inverse.
#define X_OF_RGB 0.43389539F, 0.37624237F, 0.18986224F
#define Y_OF_RGB 0.21263682F, 0.71518298F, 0.07218020F
#define Z_OF_RGB 0.01775242F, 0.10946563F, 0.87278195F
#define R_OF_XYZ 3.08034199F, -1.53739897F, -0.54294302F
#define G_OF_XYZ -0.92117840F, 1.87592998F, 0.04524841F
#define B_OF_XYZ 0.05288129F, -0.20401121F, 1.15112991F

// CIELAB. Its a and b have gains of 500 and 200, which the Hunt effect multiplies by L / 100.
#define LAB_DELTA (6.0F / 29.0F)
#define LAB_TOE_OFFSET (4.0F / 29.0F)
#define LAB_L_GAIN 116.0F
#define LAB_L_OFFSET 16.0F
#define LAB_A_GAIN 5.0F
#define LAB_B_GAIN 2.0F

// A distance between colours is taken to this power. The error then rises to FLIP_ERROR_AT_KNEE
// over the first FLIP_KNEE of the distance from green to blue.
#define FLIP_COLOUR_POWER 0.7F
#define FLIP_KNEE 0.4F
#define FLIP_ERROR_AT_KNEE 0.95F

// One over the greatest difference in the strength of a feature, which is the root of 2.
#define FLIP_FEATURE_SCALE 0.707106781F

#endif
