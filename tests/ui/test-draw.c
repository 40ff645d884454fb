#include "tests/support/support.h"
#include "ui/draw/trees/tidy.h"
#include "ui/draw/view.h"
#include "ui/library/examples.h"

static cairo_surface_t *draw(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)frame->width, (int)frame->height);
  cairo_t *cr = cairo_create(surface);
  bw_picture_paint(picture, scene, frame, cr);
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
      scene.formula = variety % bw_scene_get_problem(&scene)->n_formulas;
      BwFrame frame = {round == 0 ? 40 : 420, round == 0 ? 30 : 260, 1,
                       variety % 2 ? BW_FRAMING_FIT : BW_FRAMING_FOLLOW};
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

static void test_tidy_layout(void) {
  enum {
    MOST = 300
  };
  g_autoptr(GRand) rand = g_rand_new_with_seed(22);
  for (int round = 0; round < 200; round++) {
    /* Made level by level, so neighbours in a level are neighbours in the array. */
    BwTidyNode nodes[MOST + 4] = {{0}};
    int depths[MOST + 4] = {0};
    int n = 1;
    for (int i = 0; i < n; i++) {
      nodes[i] = (BwTidyNode){
          n, n < MOST && (i == 0 || g_rand_boolean(rand)) ? g_rand_int_range(rand, 1, 5) : 0,
          (float)g_rand_double_range(rand, 1, 5)};
      for (int k = 0; k < nodes[i].n_children; k++)
        depths[n++] = depths[i] + 1;
    }
    bw_tidy_lay_out(nodes, n);
    for (int i = 0; i < n; i++) {
      const BwTidyNode *node = &nodes[i];
      if (i > 0 && depths[i] == depths[i - 1])
        g_assert_cmpfloat(node->x - node[-1].x, >=, (node->width + node[-1].width) / 2 - 1e-3);
      if (node->n_children > 0)
        g_assert_cmpfloat_with_epsilon(
            2 * node->x,
            nodes[node->first_child].x + nodes[node->first_child + node->n_children - 1].x, 1e-3);
      g_assert_true(node->x > nodes[0].left && node->x < nodes[0].right);
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/draw/examples", test_examples);
  g_test_add_func("/draw/odd-problems", test_odd_problems);
  g_test_add_func("/draw/a-projection-shades-by-hidden-share",
                  test_a_projection_shades_by_hidden_share);
  g_test_add_func("/draw/picking-at-great-zoom", test_picking_at_great_zoom);
  g_test_add_func("/draw/tidy-layout", test_tidy_layout);
  return g_test_run();
}
