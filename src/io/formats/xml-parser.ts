/** The parser, to be loaded only for XML. A bundler that splits code keeps no names of a CommonJS package itself. */
export { SaxesParser } from "saxes";
