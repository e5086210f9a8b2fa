/* Which layers make up a volume. */

#include "slices.h"

/* Walks the layer tree from the top, so the slices come in stack order. */
static void
collect (GimpItem **items, GHashTable *wanted, gboolean take_all, GPtrArray *slices)
{
  g_autoptr (GPtrArray) pending = g_ptr_array_new ();

  for (gsize i = gimp_core_object_array_get_length ((GObject **) items); i > 0; i--)
    g_ptr_array_add (pending, items[i - 1]);

  while (pending->len > 0)
    {
      GimpItem             *item = g_ptr_array_steal_index (pending, pending->len - 1);
      gboolean              is_wanted = g_hash_table_remove (wanted, item) || take_all;
      g_autofree GimpItem **children =
        GIMP_IS_GROUP_LAYER (item) ? gimp_item_get_children (item) : NULL;

      if (is_wanted && ! GIMP_IS_GROUP_LAYER (item))
        g_ptr_array_add (slices, item);

      for (gsize i = children ? gimp_core_object_array_get_length ((GObject **) children) : 0;
           i > 0; i--)
        {
          g_ptr_array_add (pending, children[i - 1]);
          if (is_wanted)
            g_hash_table_add (wanted, children[i - 1]);
        }
    }
}

GimpDrawable **
rf_list_slices (GimpImage *image, GimpDrawable **drawables, gboolean whole_level)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  GPtrArray *slices = g_ptr_array_new ();
  gboolean   is_lone = whole_level && drawables && drawables[0] && ! drawables[1] &&
                     GIMP_IS_LAYER (drawables[0]) && ! GIMP_IS_GROUP_LAYER (drawables[0]);
  GimpItem *group = is_lone ? gimp_item_get_parent (GIMP_ITEM (drawables[0])) : NULL;

  for (gsize i = 0; drawables && drawables[i]; i++)
    g_hash_table_add (wanted, group ? (gpointer) group : drawables[i]);

  collect ((GimpItem **) layers, wanted, is_lone && ! group, slices);

  /* Channels and masks have no place in the stack, and keep the order given. */
  for (gsize i = 0; drawables && drawables[i]; i++)
    if (g_hash_table_remove (wanted, drawables[i]))
      g_ptr_array_add (slices, drawables[i]);

  g_ptr_array_add (slices, NULL);

  return (GimpDrawable **) g_ptr_array_free (slices, FALSE);
}
