export const collisionOptionNames = {
  onCollision: /^((on)?(collision|conflict|duplicate)s?|merge|combine|resolver?)$/,
};
