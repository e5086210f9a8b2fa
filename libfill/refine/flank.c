/* Which pixels of a cut-out's edge are mixes: those on the way up from the background to the
 * object. */

#include "refine/matte.h"

/* Past its first two pixels, a flank must keep rising: at each step by LEAST_RISE of its height, or
 * by all the height that is left. A pixel that is fainter than FAINT_SHARE of the height need not
 * rise, which allows for a pale wash or the ripple of JPEG. */
#define LEAST_RISE  0.06f
#define FAINT_SHARE 0.3f
/* A pixel is past the crest of an outline if the depth has dropped by more than CREST_DROP of its
 * own depth, and by more than the two ripple limits allow. */
#define CREST_DROP   0.3f
#define RIPPLE_SHARE 0.15f /* of the greatest depth further in */
#define RIPPLE       (8 * FILL_LEVEL)

#define BARE_PAPER (6 * FILL_LEVEL)

/* Walks outward from the first @count pixels of @list, and appends those that it reaches. @sign is
 * 1 to go into the object and -1 to go into the region. Returns the list's new length. */
static gint
walk (FillMatte *matte, guint16 *list, gint count, gint sign)
{
  for (gint i = 0;
       i < count && sign * matte->steps[list[i]] < (sign > 0 ? FILL_FLANK_WIDTH : FILL_FOOT_WIDTH);
       i++)
    for (gint side = 0; side < 4; side++)
      {
        gint next = list[i] + fill_matte_sides[side];

        if (matte->steps[next] == sign * FILL_STEPS_FAR)
          {
            matte->steps[next] = (gint8) (matte->steps[list[i]] + sign);
            list[count++] = (guint16) next;
          }
      }

  return count;
}

void
fill_matte_count_steps (FillMatte *matte, const guint16 *shore, gint n_shore)
{
  matte->n_inner = matte->n_outer = 0;

  for (gint i = 0; i < n_shore; i++)
    for (gint side = 0; side < 4; side++)
      {
        gint next = shore[i] + fill_matte_sides[side];

        if (matte->steps[shore[i]] <= 0 || matte->steps[next] >= 0)
          continue;
        if (matte->steps[shore[i]] == FILL_STEPS_FAR)
          matte->inner[matte->n_inner++] = shore[i];
        if (matte->steps[next] == -FILL_STEPS_FAR)
          matte->outer[matte->n_outer++] = (guint16) next;
        matte->steps[shore[i]] = 1;
        matte->steps[next] = -1;
      }

  matte->n_inner = walk (matte, matte->inner, matte->n_inner, 1);
  matte->n_outer = walk (matte, matte->outer, matte->n_outer, -1);
}

static void
look_ahead (FillMatte *matte)
{
  for (gint i = 0; i < matte->n_inner; i++)
    matte->depths[matte->inner[i]] = fill_vector_length (fill_matte_way (matte, matte->inner[i]));

  for (gint i = matte->n_inner - 1; i >= 0; i--)
    {
      gint   at = matte->inner[i];
      gfloat most = 0.0f;

      for (gint side = 0; side < 4; side++)
        {
          gint next = at + fill_matte_sides[side];

          if (matte->steps[next] == matte->steps[at] + 1)
            most = MAX (most, MAX (matte->ahead[next], matte->depths[next]));
          else if (matte->steps[next] == matte->steps[at])
            most = MAX (most, matte->depths[next]);
        }
      matte->ahead[at] = most;
    }
}

void
fill_matte_find_flanks (FillMatte *matte)
{
  look_ahead (matte);

  for (gint i = 0; i < matte->n_inner; i++)
    {
      gint   at = matte->inner[i];
      gfloat depth = matte->depths[at], ahead = matte->ahead[at];
      gfloat behind = matte->steps[at] == 1 ? 0.0f : INFINITY;

      for (gint side = 0; side < 4 && matte->steps[at] > 1; side++)
        {
          gint last = at + fill_matte_sides[side];

          if (matte->steps[last] == matte->steps[at] - 1 && matte->behind[last] >= 0.0f)
            behind = MIN (behind, matte->behind[last]);
        }

      /* Where a gap was closed, the edge is bare paper, and stays hard. */
      if (matte->steps[at] == 1
            ? depth > BARE_PAPER
            : (behind - depth <= MAX (CREST_DROP * depth, MAX (RIPPLE, RIPPLE_SHARE * ahead)) &&
               ahead > depth + matte->grain &&
               (matte->steps[at] == 2 || depth < FAINT_SHARE * ahead ||
                depth - behind >= MIN (LEAST_RISE * ahead, ahead - depth))))
        matte->behind[at] = MAX (behind, depth);
      else
        matte->behind[at] = -1.0f;
    }
}
