#include "tests/support/support.h"
#include "ui/draw/view.h"
#include "ui/library/examples.h"

static cairo_surface_t *draw(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)frame->width, (int)frame->height);
  cairo_t *cr = cairo_create(surface);
  bw_picture_paint(picture, scene, frame, cr, NULL);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  return surface;
}

/* Every view, at the start and the end, framed and at extreme zooms. */
static void draw_everything(BwRecord *record, int variety) {
  for (gsize v = 0; bw_views[v]; v++)
    for (int round = 0; round < 3; round++) {
      g_auto(BwScene) scene;
      bw_scene_init(&scene, record, round == 0 ? 0 : bw_record_get_last_step(record));
      scene.theme.dark = variety % 2;
      scene.depth = variety % 3;
      scene.layers = (BwLayers)(variety * 7 + round * 11) % (2 * BW_LAYER_EVIDENCE);
      scene.formula = variety % bw_scene_get_problem(&scene)->n_formulas;
      BwFrame frame = {round == 0 ? 40 : 420 * round, round == 0 ? 30 : 260, 1,
                       variety % 2 ? BW_FRAMING_FIT : BW_FRAMING_FOLLOW,
                       .unplayed = variety % 4 / 4.0};
      g_autoptr(BwPicture) first = bw_picture_new(bw_views[v], &scene, &frame);
      if (round == 2)
        bw_picture_zoom(first, &scene, &frame, variety % 4 ? 1e12 : 1e-12, 200, 100);
      g_autoptr(BwPicture) picture = bw_picture_new(bw_views[v], &scene, &frame);
      g_assert_true(bw_picture_suits(picture, &scene, &frame));
      cairo_surface_destroy(draw(round == 2 && variety % 5 == 0 ? first : picture, &scene, &frame));
      G_GNUC_UNUSED g_auto(BwHit) hit = bw_picture_pick(picture, &scene, &frame, 200, 100);
    }
}

static void test_examples(void) {
  for (const BwExample *example = bw_examples; example->name; example++) {
    g_autofree char *text = bw_example_dup_text(example);
    g_autofree char *report = test_dup_diagnostics(text);
    g_assert_cmpstr(report, ==, "");
    g_autoptr(BwRecord) record = test_solve(text, example->settings);
    draw_everything(record, (int)(example - bw_examples));
  }
}

static void test_odd_problems(void) {
  static const char *const texts[] = {
      "variables x; y; maximize x + y",
      "variables x in [-1e308, 1e308]; y in [0, 1e-300]; maximize x*y",
      "variables x in [1, 1]; y in [2, 2]; minimize x/(y - 2)",
      "variables x in [1e300, oo]; minimize exp(x)",
      "variables x[40] in [0, 1]; maximize sum(i=1:40, x(i)*x(i) - x(i))",
  };
  g_autoptr(GRand) rand = g_rand_new_with_seed(21);
  for (int i = 0; i < 60; i++) {
    g_autofree char *text =
        i < 2 * (int)G_N_ELEMENTS(texts) ? g_strdup(texts[i / 2]) : test_dup_problem(rand);
    g_autoptr(BwRecord) record = test_solve(text, i % 4 < 2 ? "max-steps=8 stage-zero=off"
                                                            : "method=prove max-steps=8 rel-gap=0");
    draw_everything(record, i);
  }
}

/* How far the mean colour around a point of the plane is from white. */
static double measure_ink(BwScene *scene, double x, double y) {
  BwFrame frame = {600, 400, 1, BW_FRAMING_FIT};
  g_autoptr(BwPicture) picture = bw_picture_new(&bw_view_projection, scene, &frame);
  BwCamera camera = bw_picture_aim(picture, scene, &frame);
  cairo_surface_t *surface = draw(picture, scene, &frame);
  const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
  double ink = 0;
  for (int row = 0; row < 18; row++)
    for (int column = 0; column < 18; column++)
      ink += 1 - (pixels[600 * ((int)bw_camera_y(&camera, y) + row) + (int)bw_camera_x(&camera, x) +
                         column] >>
                      8 &
                  0xFF) /
                     255.0;
  cairo_surface_destroy(surface);
  return ink / (18 * 18);
}

static void test_a_projection_shades_by_hidden_share(void) {
  /* One cut of all three: right of x = 2 all is infeasible, and left of it only z > 2. */
  g_autoptr(BwRecord) record = test_solve(
      "variables x in [0, 4]; y in [0, 4]; z in [0, 4]; maximize 0*y; constraints x + z <= 1.5",
      "rule=widest min-split=3 stage-zero=off max-steps=1");
  g_auto(BwScene) scene;
  bw_scene_init(&scene, record, 1);
  scene.hidden_fates = 1 << BW_FATE_PENDING;
  g_assert_cmpfloat_with_epsilon(measure_ink(&scene, 1, 1) / measure_ink(&scene, 3, 1), 0.5, 0.05);

  scene.hidden_fates = 0;
  BwFrame frame = {600, 400, 1, BW_FRAMING_FIT};
  for (scene.depth = BW_DEPTH_ALL; scene.depth <= BW_DEPTH_SLICE_AT_BOX; scene.depth++) {
    g_autoptr(BwPicture) picture = bw_picture_new(&bw_view_projection, &scene, &frame);
    BwCamera camera = bw_picture_aim(picture, &scene, &frame);
    g_auto(BwHit) hit =
        bw_picture_pick(picture, &scene, &frame, bw_camera_x(&camera, 1), bw_camera_y(&camera, 1));
    g_assert_cmpint(hit.n_boxes, ==, scene.depth == BW_DEPTH_ALL ? 2 : 1);
    g_assert_cmpint(bw_box_get_fate(bw_record_get_box(record, g_array_index(hit.boxes, int, 0)), 1),
                    ==, scene.depth == BW_DEPTH_ALL ? BW_FATE_PENDING : BW_FATE_INFEASIBLE);
  }
}

static void test_picking_at_great_zoom(void) {
  g_autoptr(BwRecord) record =
      test_solve("variables x in [0, 1]; y in [0, 1]; minimize abs(x - 0.3) + abs(y - 0.3)",
                 "order=best-first stage-zero=off local-search=off width-tolerance=0 max-steps=44");
  g_auto(BwScene) scene;
  bw_scene_init(&scene, record, 44);
  BwFrame frame = {600, 400, 1, BW_FRAMING_FREE, {.x = 0.3, .y = 0.3, .sx = 4e14, .sy = -4e14}};
  g_autoptr(BwPicture) picture = bw_picture_new(&bw_view_projection, &scene, &frame);
  BwCamera camera = bw_picture_aim(picture, &scene, &frame);
  for (int id = bw_record_get_step(record, 44)->n_boxes, k = 0; k < 4; id--, k++) {
    const BwInterval *bounds = bw_record_get_bounds(record, id);
    g_auto(BwHit) hit = bw_picture_pick(picture, &scene, &frame,
                                        bw_camera_x(&camera, bw_interval_centre(bounds[0])),
                                        bw_camera_y(&camera, bw_interval_centre(bounds[1])));
    g_assert_cmpint(g_array_index(hit.boxes, int, 0), ==, id);
  }
}

static GBytes *dup_pixels(const BwView *view, const BwScene *scene, const BwFrame *frame) {
  g_autoptr(BwPicture) picture = bw_picture_new(view, scene, frame);
  cairo_surface_t *surface = draw(picture, scene, frame);
  GBytes *pixels =
      g_bytes_new(cairo_image_surface_get_data(surface), (gsize)(4 * frame->width * frame->height));
  cairo_surface_destroy(surface);
  return pixels;
}

static void test_checkpoints(void) {
  g_autoptr(BwRecord) record =
      test_solve("variables x in [0, 1]; y in [0, 1]; z in [0, 1]; maximize x - x + y - y + z - z; "
                 "constraints x + y + z <= 1.5",
                 "hardware=on rule=widest min-split=3 order=breadth-first stop-rule=off "
                 "local-search=off stage-zero=off max-steps=9000");
  BwFrame frame = {700, 400, 1, BW_FRAMING_FIT};
  g_auto(BwScene) fresh;
  g_auto(BwScene) used;
  bw_scene_init(&fresh, record, 6000);
  bw_scene_init(&used, record, 9000);
  g_autoptr(GBytes) expected = dup_pixels(&bw_view_projection, &fresh, &frame);
  g_autoptr(GBytes) last = dup_pixels(&bw_view_projection, &used, &frame);
  bw_scene_go_to(&used, 6000);
  g_autoptr(GBytes) found = dup_pixels(&bw_view_projection, &used, &frame);
  g_assert_true(g_bytes_equal(found, expected));
  g_assert_false(g_bytes_equal(last, expected));
}

static void test_animation(void) {
  g_autofree char *text = bw_example_dup_text(bw_examples);
  g_autoptr(BwRecord) record = test_solve(text, bw_examples->settings);
  g_auto(BwScene) scene;
  bw_scene_init(&scene, record, 8);
  g_autoptr(GHashTable) frames =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  for (int k = 0; k < 5; k++)
    g_hash_table_add(frames, dup_pixels(&bw_view_projection, &scene,
                                        &(BwFrame){600, 400, 1, .unplayed = k / 5.0}));
  g_assert_cmpuint(g_hash_table_size(frames), ==, 5);
}

static void test_grouping(void) {
  g_autoptr(BwRecord) record =
      test_solve("variables x[6] in [0, 2]; maximize x(1); constraints sum(i=1:6, x(i)) <= 1.5",
                 "rule=widest min-split=6 max-split=6 stage-zero=off max-steps=1");
  g_auto(BwScene) scene;
  bw_scene_init(&scene, record, 1);
  BwFrame frame = {600, 400, 1, BW_FRAMING_FIT};
  g_autoptr(BwPicture) picture = bw_picture_new(&bw_view_tree, &scene, &frame);
  BwCamera camera = bw_picture_aim(picture, &scene, &frame);
  for (int group = 0; group < 2; group++) {
    g_auto(BwHit) hit = bw_picture_pick(
        picture, &scene, &frame, bw_camera_x(&camera, 1 + 2 * group), bw_camera_y(&camera, 1));
    g_assert_cmpint(hit.n_boxes, ==, group == 0 ? 7 : 57);
    for (guint i = 0; i < hit.boxes->len; i++)
      g_assert_cmpint(bw_scene_get_fate(&scene, g_array_index(hit.boxes, int, i)), ==,
                      group == 0 ? BW_FATE_PENDING : BW_FATE_INFEASIBLE);
  }
}

static void test_best_label(void) {
  static const char *const cases[][2] = {{"maximize 4/3 + 0*x", "best so far ≈ 1.33333"},
                                         {"maximize 5/3 + 0*x", "best so far ≈ 1.6667"},
                                         {"minimize 4/3 + 0*x", "best so far ≈ 1.3333"},
                                         {"minimize 5/3 + 0*x", "best so far ≈ 1.66667"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("variables x in [0, 1]; ", cases[i][0], NULL);
    g_autoptr(BwRecord) record = test_solve(text, "");
    g_auto(BwScene) scene;
    bw_scene_init(&scene, record, bw_record_get_last_step(record));
    g_autofree char *label = bw_scene_dup_best_label(&scene);
    g_assert_cmpstr(label, ==, cases[i][1]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/draw/examples", test_examples);
  g_test_add_func("/draw/odd-problems", test_odd_problems);
  g_test_add_func("/draw/a-projection-shades-by-hidden-share",
                  test_a_projection_shades_by_hidden_share);
  g_test_add_func("/draw/picking-at-great-zoom", test_picking_at_great_zoom);
  g_test_add_func("/draw/a-long-run-is-drawn-alike-from-checkpoints", test_checkpoints);
  g_test_add_func("/draw/a-step-is-played-to-its-picture", test_animation);
  g_test_add_func("/draw/a-large-family-is-grouped-by-fate", test_grouping);
  g_test_add_func("/draw/the-best-label-agrees-with-the-sentences", test_best_label);
  return g_test_run();
}
