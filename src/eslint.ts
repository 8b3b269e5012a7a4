export { configs, plugin as default, meta, rules } from './eslint/plugin.js'
