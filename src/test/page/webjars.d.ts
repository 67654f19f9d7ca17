// The page loads uPlot from its WebJar. The npm package of the same version has its types.
declare module '*/uPlot.esm.js' {
  import uPlot from 'uplot';
  export default uPlot;
}
