// What docs/example uses of Preact and htm. make generate bundles it into docs/example/vendor.
export { html, render } from "htm/preact";
export { useCallback, useEffect, useLayoutEffect, useMemo, useReducer, useRef, useState } from "preact/hooks";
