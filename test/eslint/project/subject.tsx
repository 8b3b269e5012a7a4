// The rule's tests are linted in the place of this file, which gives them the real types.
export {}
