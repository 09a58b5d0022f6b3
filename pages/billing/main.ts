import '../shared/page.ts';
import './billing.css';
import { showBoughtKey } from './bought-key.ts';
import { showShop } from './shop.ts';

const sessionId = new URLSearchParams(location.search).get('session_id');
void (sessionId ? showBoughtKey(sessionId) : showShop());
