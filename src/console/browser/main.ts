import './drop.js';
import './filter.js';
import './forms.js';
import './pairs.js';
import './soap.js';
import './sort.js';
