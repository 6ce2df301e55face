// Inside the coprocessor a command is a few steps. Most are a pair of sums in GF(p), one in each of
// two lanes: the two parts of a result, or the two factors of a product.
package ffm2_step_pkg;

  typedef logic [6:0] register_t;

  typedef struct packed {
    register_t  b;
    register_t  a;
    register_t  d;
    logic [7:0] opcode;
  } command_t;

  // What goes into the lanes. A and B are the elements that were last read from registers. First,
  // Middle and Last are a command's products. With three numbers and 0, a term takes one LUT a bit.
  typedef enum logic [1:0] {
    ReLeftZero,
    ReLeftARe,
    ReLeftFirst,
    ReLeftBuffer
  } re_left_e;

  typedef enum logic [1:0] {
    ReRightZero,
    ReRightAIm,
    ReRightBRe,
    ReRightMiddle
  } re_right_e;

  typedef enum logic [1:0] {
    ImLeftZero,
    ImLeftAIm,
    ImLeftBRe,
    ImLeftFirst
  } im_left_e;

  typedef enum logic [1:0] {
    ImRightZero,
    ImRightBIm,
    ImRightLast,
    ImRightBuffer
  } im_right_e;

  typedef struct packed {
    re_left_e  re_left;
    logic      re_subtract;
    re_right_e re_right;
    im_left_e  im_left;
    logic      im_subtract;
    im_right_e im_right;
  } terms_t;

  // Where the results go. The buffer takes that of the real lane.
  typedef struct packed {
    logic      to_re;
    logic      to_im;
    logic      to_buffer;
    logic      to_inverter;  // from the buffer, and back
    logic      to_factors;
    logic      wipes;        // the results are 0, and whatever holds a number is cleared
    register_t name;
  } target_t;

  // What becomes of a command's products. The value is their number, less one.
  typedef enum logic [1:0] {
    RecipeReal,   // one: the real part
    RecipeParts,  // two: the real part, then the imaginary
    RecipeThree   // k, m, n: (k - m) + (k - n) i
  } recipe_e;

  // Where the word of a reply comes from.
  typedef enum logic [1:0] {
    ReplyNone,
    ReplyNumber,  // the buffer
    ReplyIdentity,
    ReplyCounter
  } reply_e;

  // What a step does and waits for. All zeros are no step.
  typedef struct packed {
    logic    sums;              // takes the lanes
    logic    reads;             // registers a and b, once written; if not, A and B stay as they are
    logic    reserves;          // waits for the target, and holds it until it is written
    logic    expects_products;  // they go to the target, by the recipe
    recipe_e recipe;
    logic    shifts;            // the buffer gives a word, and takes the step's
    logic    awaits_buffer;     // until its number is there, or its inverse
    reply_e  reply;
    logic    drains;            // waits for earlier commands
    logic    clears;            // the counters
  } step_t;

endpackage
