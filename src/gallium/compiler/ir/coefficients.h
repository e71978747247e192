/*
 * Written by scripts/derive-coefficients. The constant term comes first, and each error
 * is that of the polynomial before any rounding.
 */
#pragma once

/* clang-format off */

/* 2^f for f in [0, 1]; relative error 2^-23.4 */
static const float exp2_full[] = {
    0x1.000000p+0f, /* 1.000000e+00 */
    0x1.62e4c8p-1f, /* 6.931517e-01 */
    0x1.ebd8a0p-3f, /* 2.401593e-01 */
    0x1.c94440p-5f, /* 5.581868e-02 */
    0x1.269deep-7f, /* 8.990995e-03 */
    0x1.eca6f0p-10f, /* 1.879319e-03 */
};

/* 2^f for f in [0, 1]; relative error 2^-13.2 */
static const float exp2_partial[] = {
    0x1.000000p+0f, /* 1.000000e+00 */
    0x1.640eaap-1f, /* 6.954243e-01 */
    0x1.cf7a66p-3f, /* 2.263077e-01 */
    0x1.4095eap-4f, /* 7.826797e-02 */
};

/* log2(1 + t) / t for 1 + t in [sqrt(1/2), sqrt(2)]; relative error 2^-22.5 */
static const float log2_full[] = {
    0x1.715474p+0f, /* 1.442695e+00 */
    -0x1.715528p-1f, /* -7.213528e-01 */
    0x1.ec7724p-2f, /* 4.809232e-01 */
    -0x1.70e2aap-2f, /* -3.602396e-01 */
    0x1.25fd34p-2f, /* 2.870987e-01 */
    -0x1.fdb328p-3f, /* -2.488769e-01 */
    0x1.df519ap-3f, /* 2.340424e-01 */
    -0x1.2a9f52p-3f, /* -1.458117e-01 */
};

/* log2(1 + t) / t for 1 + t in [sqrt(1/2), sqrt(2)]; relative error 2^-11.5 */
static const float log2_partial[] = {
    0x1.7138a2p+0f, /* 1.442270e+00 */
    -0x1.72d70cp-1f, /* -7.242970e-01 */
    0x1.05c58ap-1f, /* 5.112727e-01 */
    -0x1.4fa324p-2f, /* -3.277708e-01 */
};

/* sin(r) / r in r^2, for |r| up to pi / 2; absolute error of the sine 2^-27.7 */
static const float sine[] = {
    0x1.000000p+0f, /* 1.000000e+00 */
    -0x1.555548p-3f, /* -1.666666e-01 */
    0x1.110e6ap-7f, /* 8.333017e-03 */
    -0x1.9f5ff4p-13f, /* -1.980662e-04 */
    0x1.5cf934p-19f, /* 2.600055e-06 */
};

/* cos(r) in r^2, for |r| up to pi / 2; absolute error 2^-24.2 */
static const float cosine[] = {
    0x1.000000p+0f, /* 1.000000e+00 */
    -0x1.ffffd2p-2f, /* -4.999993e-01 */
    0x1.554fb8p-5f, /* 4.166399e-02 */
    -0x1.6b398ep-10f, /* -1.385593e-03 */
    0x1.852322p-16f, /* 2.319439e-05 */
};
