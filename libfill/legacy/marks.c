/* Finds the scribbles in the composite.
 *
 * Dissolve makes speckles of a brush's soft rim, in the brush's own color. They must not count, or
 * they would color the far side of a line. A stroke is a large cluster, and a small dab is solid.
 */

#include "legacy/page.h"

/* Few speckles form a cluster this large where the paint is under a fifth opaque. */
#define LEAST_CLUSTER 12

#define SIDE (FILL_BLOCK + 2)

enum
{
  BLANK,
  UNSEEN,
  SEEN,
  KEPT
};

void
fill_legacy_read_bytes (const FillLegacy *live, FillRect rect, guint8 *block)
{
  gsize size = (gsize) fill_sample_size (live->shape.sample);

  live->input.read (rect, block, size * 4 * FILL_BLOCK, live->input.data);

  for (gsize row = 0; size > 1 && row < (gsize) rect.height * 4 * FILL_BLOCK;
       row += (gsize) 4 * FILL_BLOCK)
    for (gsize i = row; i < row + 4 * (gsize) rect.width; i++)
      {
        guint16 value;

        memcpy (&value, block + 2 * i, sizeof value);
        block[i] = (guint8) ((value + 128) / 257);
      }
}

static void
judge_cluster (guint8 *marks, guint16 *cluster, guint first)
{
  static const gint steps[] = { -SIDE - 1, -SIDE, -SIDE + 1, -1, 1, SIDE - 1, SIDE, SIDE + 1 };
  gsize             size = 1;
  gboolean          is_solid = FALSE;

  cluster[0] = (guint16) first;
  marks[first] = SEEN;

  for (gsize i = 0; i < size; i++)
    {
      guint8 *at = marks + cluster[i];

      is_solid |= at[-1] && at[1] && at[-SIDE] && at[SIDE];
      for (gsize s = 0; s < G_N_ELEMENTS (steps); s++)
        if (at[steps[s]] == UNSEEN)
          {
            at[steps[s]] = SEEN;
            cluster[size++] = (guint16) (cluster[i] + steps[s]);
          }
    }

  for (gsize i = 0; i < size && (is_solid || size >= LEAST_CLUSTER); i++)
    marks[cluster[i]] = KEPT;
}

void
fill_legacy_read_scribbles (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const FillLegacy *live = data;
  gsize             size = (gsize) fill_sample_size (live->shape.sample);
  gsize   number = (gsize) (rect.y / FILL_BLOCK) * live->columns + (gsize) (rect.x / FILL_BLOCK);
  guint8  marks[SIDE * SIDE] = { 0 }; /* within a frame of blanks */
  guint16 cluster[FILL_BLOCK_PIXELS];

  if (live->blocks[number].counts[FILL_CODE_SCRIBBLE] == 0)
    {
      memset (pixels, 0, stride * (gsize) rect.height);
      return;
    }

  fill_legacy_read_bytes (live, rect, live->scratch);
  for (gsize y = 0; y < (gsize) rect.height; y++)
    for (gsize x = 0; x < (gsize) rect.width; x++)
      marks[(y + 1) * SIDE + x + 1] = fill_code_of (live->scratch + 4 * (y * FILL_BLOCK + x),
                                                    live->shape.is_gray) == FILL_CODE_SCRIBBLE;

  for (guint i = SIDE; i < SIDE * (SIDE - 1); i++)
    if (marks[i] == UNSEEN)
      judge_cluster (marks, cluster, i);

  live->input.read (rect, pixels, stride, live->input.data);
  for (gsize y = 0; y < (gsize) rect.height; y++)
    for (gsize x = 0; x < (gsize) rect.width; x++)
      memset (pixels + y * stride + (4 * x + 3) * size,
              marks[(y + 1) * SIDE + x + 1] == KEPT ? 255 : 0, size);
}
