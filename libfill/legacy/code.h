/* Lines and scribbles in one picture, which is all that a filter on a layer group can see.
 *
 * The line art is coded first, pixel by pixel:
 *
 *     alpha   how much ink there is, and at least 1 of 255
 *     color   the ink's, in the high four bits of each channel; a signature in the low four
 *
 * Scribbles then replace the color and leave the alpha, as a layer does in Dissolve mode when it is
 * clipped to its backdrop. So the lines are known everywhere, and a pixel without the signature is
 * a scribble, in its own exact color. Gray has no room for the ink, which is taken to be black.
 *
 * XCF files depend on all of this. It must never change.
 */

#pragma once

#include "fill.h"

typedef enum
{
  FILL_CODE_SCRIBBLE,
  FILL_CODE_CLEAR,   /* art on transparency */
  FILL_CODE_PAPER,   /* art on paper, where the ink is how far it is from white */
  FILL_CODE_NOTHING, /* beyond the line art */
  FILL_N_CODES
} FillCode;

/* Codes RGBA bytes. @from and @to may be the same. */
void fill_code_lines (const guint8 *from, guint8 *to, gsize n_pixels, gboolean on_paper,
                      gboolean is_gray);

/* The signatures: the low four bits of red, green and blue, or in gray the whole level. Colors with
 * round values do not have them, and they are far enough from 0 to survive any tone curve. */
#define FILL_SIGN_CLEAR      0x0a0709u
#define FILL_SIGN_PAPER      0x090a07u
#define FILL_SIGN_GRAY_CLEAR 0x090909u
#define FILL_SIGN_GRAY_PAPER 0x070707u

static inline FillCode
fill_code_of (const guint8 *pixel, gboolean is_gray)
{
  guint32 color = pixel[0] | (guint32) pixel[1] << 8 | (guint32) pixel[2] << 16;
  guint32 sign = is_gray ? color : color & 0x0f0f0fu;

  if (sign == (is_gray ? FILL_SIGN_GRAY_CLEAR : FILL_SIGN_CLEAR))
    return FILL_CODE_CLEAR;
  if (sign == (is_gray ? FILL_SIGN_GRAY_PAPER : FILL_SIGN_PAPER))
    return FILL_CODE_PAPER;

  return color || pixel[3] ? FILL_CODE_SCRIBBLE : FILL_CODE_NOTHING;
}

static inline guint8
fill_code_get_amount (const guint8 *pixel)
{
  return pixel[3] > 1 ? pixel[3] : 0;
}

/* One channel of the ink's color. It is valid only for a pixel that is not scribbled on. */
static inline guint8
fill_code_get_ink (const guint8 *pixel, gint channel)
{
  return (guint8) (17 * (pixel[channel] >> 4));
}
