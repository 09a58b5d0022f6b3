<?php
// A throwaway site. wordpress.ts copies this file into it and sets the variables.
define('DB_NAME', 'wordpress');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:' . getenv('WP_DATABASE_SOCKET'));
define('DB_CHARSET', 'utf8mb4');
define('WP_DEFAULT_THEME', 'twentytwentythree');
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('WP_ACCESSIBLE_HOSTS', '127.0.0.1');
define('DISABLE_WP_CRON', true);
define('AUTOMATIC_UPDATER_DISABLED', true);
$table_prefix = 'wp_';

require_once ABSPATH . 'wp-includes/plugin.php';

// WordPress refuses loopback and unusual ports. This site reaches the qub server under test, and nothing else.
$qub = getenv('QUB_URL');
add_filter('http_request_host_is_external', fn ($allowed, $host) => $host === parse_url($qub, PHP_URL_HOST), 10, 2);
add_filter('http_allowed_safe_ports', fn () => [parse_url($qub, PHP_URL_PORT)]);
add_filter(
    'pre_http_request',
    fn ($answer, $args, $url) => str_starts_with($url, "$qub/") ? $answer : new WP_Error('blocked', 'Blocked.'),
    10,
    3,
);
add_filter('pre_wp_mail', fn () => false);
// That script swaps emoji for pictures from wordpress.org.
add_action('init', fn () => remove_action('wp_head', 'print_emoji_detection_script', 7));

require_once ABSPATH . 'wp-settings.php';
