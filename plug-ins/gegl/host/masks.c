/* Each filter has a mask, which belongs to an image. When GIMP 3.0 copies a group to another image
 * or to the clipboard, it leaves the masks of the filters inside the group with the old image.
 * Once that is closed they point to freed memory, and GIMP may crash as it frees the copy.
 *
 * That goes for any filter, but it is Live Color that puts filters in a group. So when a layer
 * goes to another image, its filters are given their masks again, which GIMP then copies there.
 */

#include "masks.h"

#define FOLLOWS_KEY "region-fill-follows"

/* GIMP is in the middle of copying, so both images are there. */
static void
move_mask (GObject *filter, GParamSpec *spec, GObject *drawable)
{
  g_autoptr (GObject) mask = NULL, old_image = NULL, new_image = NULL;

  g_object_get (filter, "mask", &mask, NULL);
  if (! mask)
    return;

  g_object_get (mask, "image", &old_image, NULL);
  g_object_get (drawable, "image", &new_image, NULL);
  if (new_image && new_image != old_image)
    g_object_set (filter, "mask", mask, NULL);
}

void
rf_masks_follow (GObject *filter, GObject *drawable)
{
  if (g_object_get_data (filter, FOLLOWS_KEY))
    return;

  g_object_set_data (filter, FOLLOWS_KEY, filter);
  g_signal_connect_object (drawable, "notify::image", G_CALLBACK (move_mask), filter,
                           G_CONNECT_SWAPPED);
}
